name: wildcast
